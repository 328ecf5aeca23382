<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.headless.feature" label="Lungbench Headless" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>Everything but the station and the window.</description>
  <includes id="org.lungbench.base.feature" version="0.0.0"/>
  <includes id="org.lungbench.models.feature" version="0.0.0"/>
</feature>
