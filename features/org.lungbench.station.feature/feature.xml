<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.station.feature" label="Lungbench Station" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>The measuring station and its drivers.</description>
  <includes id="org.lungbench.headless.feature" version="0.0.0"/>
  <plugin id="org.lungbench.station" version="0.0.0"/>
  <plugin id="org.lungbench.station.commands" version="0.0.0"/>
  <plugin id="org.lungbench.devices" version="0.0.0"/>
  <plugin id="org.lungbench.protocols" version="0.0.0"/>
</feature>
