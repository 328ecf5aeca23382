<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.headless.feature" label="Lungbench Headless" version="1.0.0.qualifier" provider-name="Lungbench">
  <description>The Lungbench platform, its command line and the built-in methods. It needs no display.</description>
  <plugin id="org.lungbench.core" version="0.0.0"/>
  <plugin id="org.lungbench.model" version="0.0.0"/>
  <plugin id="org.lungbench.simulation" version="0.0.0"/>
  <plugin id="org.lungbench.estimation" version="0.0.0"/>
  <plugin id="org.lungbench.cli" version="0.0.0"/>
  <plugin id="org.lungbench.study" version="0.0.0"/>
  <plugin id="org.lungbench.estimators" version="0.0.0"/>
  <plugin id="org.lungbench.formats" version="0.0.0"/>
  <plugin id="org.lungbench.interrupter" version="0.0.0"/>
  <plugin id="org.lungbench.kits" version="0.0.0"/>
  <plugin id="org.lungbench.lungs" version="0.0.0"/>
  <plugin id="org.lungbench.mechanics" version="0.0.0"/>
  <plugin id="org.lungbench.oscillometry" version="0.0.0"/>
  <plugin id="org.lungbench.papers" version="0.0.0"/>
  <plugin id="org.lungbench.reports" version="0.0.0"/>
  <plugin id="org.lungbench.solvers" version="0.0.0"/>
  <plugin id="org.lungbench.spice" version="0.0.0"/>
  <!-- For plug-ins that use null annotations. -->
  <plugin id="org.eclipse.jdt.annotation" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
</feature>
