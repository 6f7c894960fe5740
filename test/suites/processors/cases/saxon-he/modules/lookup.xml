<coasts>
  <coast name="north"/>
</coasts>
