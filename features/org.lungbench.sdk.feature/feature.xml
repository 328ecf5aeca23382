<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.sdk.feature" label="Lungbench SDK" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>The workbench, with the platform's sources and the schemas of its extension points.</description>
  <includes id="org.lungbench.workbench.feature" version="0.0.0"/>
  <plugin id="org.lungbench.core.source" version="0.0.0"/>
  <plugin id="org.lungbench.occlusion.source" version="0.0.0"/>
  <plugin id="org.lungbench.model.source" version="0.0.0"/>
  <plugin id="org.lungbench.simulation.source" version="0.0.0"/>
  <plugin id="org.lungbench.estimation.source" version="0.0.0"/>
  <plugin id="org.lungbench.cli.source" version="0.0.0"/>
  <plugin id="org.lungbench.station.source" version="0.0.0"/>
  <plugin id="org.lungbench.study.source" version="0.0.0"/>
  <plugin id="org.lungbench.plots.source" version="0.0.0"/>
  <plugin id="org.lungbench.ui.source" version="0.0.0"/>
</feature>
