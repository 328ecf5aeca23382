<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="commands" name="Commands" schema="schema/commands.exsd"/>
  <extension-point id="kinds" name="Kinds of plug-in" schema="schema/kinds.exsd"/>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.lungbench.cli.internal.Application"/>
    </application>
  </extension>
  <extension point="org.lungbench.cli.commands">
    <command id="inspect" name="Show how a recording is read"
        class="org.lungbench.cli.internal.commands.InspectCommand"/>
    <command id="analyze" name="Measure the lung in recordings"
        class="org.lungbench.cli.internal.commands.AnalyzeCommand"/>
    <command id="simulate" name="Simulate a lung under a protocol"
        class="org.lungbench.cli.internal.commands.SimulateCommand"/>
    <command id="impedance" name="Compute the input impedance of a model"
        class="org.lungbench.cli.internal.commands.ImpedanceCommand"/>
    <command id="fit" name="Fit a model to a recording or a spectrum"
        class="org.lungbench.cli.internal.commands.FitCommand"/>
    <command id="design" name="Predict the precision of a fit for each valve and timing"
        class="org.lungbench.cli.internal.commands.DesignCommand"/>
    <command id="plugins" name="List, make, check, install and remove plug-ins"
        class="org.lungbench.cli.internal.plugins.PluginsCommand"/>
  </extension>
</plugin>
