<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <!-- To hold it to the bench of disturbances, add benchSubject="breathing" benchValues="peak_expiratory_flow=10%". -->
    <analysis id="@id@" name="Peak flows of each breath" class="lab.example.LabAnalysis">
      <!-- How each field is shown to people. JSON and CSV keep its name, and the unit that the code gives it. -->
      <field name="peak_inspiratory_flow" label="Peak inspiratory flow" symbol="PIF" unit="L/min" digits="3"/>
      <field name="peak_expiratory_flow" label="Peak expiratory flow" symbol="PEF" unit="L/min" digits="3"/>
    </analysis>
  </extension>
</plugin>
