<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.models.feature" label="Lungbench Models" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>Lung models, their simulation and fitting, valve design, and the checks of plug-ins that simulate a lung.</description>
  <includes id="org.lungbench.base.feature" version="0.0.0"/>
  <plugin id="org.lungbench.model" version="0.0.0"/>
  <plugin id="org.lungbench.simulation" version="0.0.0"/>
  <plugin id="org.lungbench.estimation" version="0.0.0"/>
  <plugin id="org.lungbench.kits" version="0.0.0"/>
  <plugin id="org.lungbench.simulation.commands" version="0.0.0"/>
  <plugin id="org.lungbench.eit" version="0.0.0"/>
  <plugin id="org.lungbench.estimators" version="0.0.0"/>
  <plugin id="org.lungbench.lungs" version="0.0.0"/>
  <plugin id="org.lungbench.papers" version="0.0.0"/>
  <plugin id="org.lungbench.solvers" version="0.0.0"/>
  <plugin id="org.lungbench.spice" version="0.0.0"/>
</feature>
