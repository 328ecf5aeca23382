<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="inspect" name="Show how a recording is read"
        class="org.lungbench.analysis.commands.internal.InspectCommand">
      <field name="rate" label="Sampling rate" digits="4"/>
      <field name="samples" label="Samples"/>
      <field name="duration" label="Duration" digits="4"/>
      <field name="start" label="Start" digits="4"/>
      <field name="gaps" label="Gaps"/>
      <field name="clipped_samples" label="Clipped samples"/>
      <field name="events" label="Events"/>
    </command>
    <command id="analyze" name="Measure the lung in recordings"
        class="org.lungbench.analysis.commands.internal.AnalyzeCommand"/>
  </extension>
</plugin>
