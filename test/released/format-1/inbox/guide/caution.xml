<caution xmlns="http://docbook.org/ns/docbook" version="5.0"><para>Weed makes the slipway slippery.</para></caution>
