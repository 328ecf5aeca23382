<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.workbench.feature" label="Lungbench Workbench" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>The window in which recordings, models and results are seen and corrected.</description>
  <includes id="org.lungbench.station.feature" version="0.0.0"/>
  <includes id="org.lungbench.review.feature" version="0.0.0"/>
  <plugin id="org.lungbench.simulation.ui" version="0.0.0"/>
  <plugin id="org.lungbench.station.ui" version="0.0.0"/>
</feature>
