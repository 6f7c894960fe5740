<document uri="/tides/tables.xml"><metadata><title>Tide Tables</title></metadata><body><p>High water is at noon.</p></body></document>
