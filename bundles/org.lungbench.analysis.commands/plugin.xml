<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="inspect" name="Show how a recording is read"
        class="org.lungbench.analysis.commands.internal.InspectCommand"/>
    <command id="analyze" name="Measure the lung in recordings"
        class="org.lungbench.analysis.commands.internal.AnalyzeCommand"/>
  </extension>
</plugin>
