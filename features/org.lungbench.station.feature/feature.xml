<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.station.feature" label="Lungbench Station" version="1.0.0.qualifier" provider-name="Lungbench">
  <description>Live measurement, with drivers for simulated, replayed and serial devices. It needs no display.</description>
  <includes id="org.lungbench.headless.feature" version="0.0.0"/>
  <plugin id="org.lungbench.station" version="0.0.0"/>
  <plugin id="org.lungbench.devices" version="0.0.0"/>
</feature>
