<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.lungbench.base.feature" label="Lungbench Base" version="1.2.0.qualifier" provider-name="Lungbench">
  <description>Reading and analysing recordings, studies, and the plug-in manager, without any lung model.</description>
  <plugin id="org.lungbench.core" version="0.0.0"/>
  <plugin id="org.lungbench.xml" version="0.0.0"/>
  <plugin id="org.lungbench.occlusion" version="0.0.0"/>
  <plugin id="org.lungbench.study" version="0.0.0"/>
  <plugin id="org.lungbench.cli" version="0.0.0"/>
  <plugin id="org.lungbench.headless" version="0.0.0"/>
  <plugin id="org.lungbench.launcher" version="0.0.0"/>
  <plugin id="org.lungbench.manager" version="0.0.0"/>
  <plugin id="org.lungbench.analysis.commands" version="0.0.0"/>
  <plugin id="org.lungbench.study.commands" version="0.0.0"/>
  <plugin id="org.lungbench.formats" version="0.0.0"/>
  <plugin id="org.lungbench.interrupter" version="0.0.0"/>
  <plugin id="org.lungbench.mechanics" version="0.0.0"/>
  <plugin id="org.lungbench.oscillometry" version="0.0.0"/>
  <plugin id="org.lungbench.reports" version="0.0.0"/>
  <plugin id="org.lungbench.tables" version="0.0.0"/>
  <plugin id="com.sigpwned.chardet4j" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <!-- Plug-ins may use these: preferences, Declarative Services and null annotations. -->
  <plugin id="org.eclipse.core.runtime" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.osgi.service.component.annotations" version="0.0.0"/>
  <plugin id="org.eclipse.jdt.annotation" version="0.0.0"/>
</feature>
