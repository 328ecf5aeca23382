<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="eit" name="Enhanced interrupter technique: airway and tissue resistance"
        procedure="Airway and tissue resistance were estimated by fitting a lung model to the pressure and flow around the occlusions."
        benchSubject="ringing" benchValues="airway_resistance=25%" benchSeeds="2"
        class="org.lungbench.eit.internal.EitAnalysis">
      <field name="airway_resistance" label="Airway resistance" symbol="Raw"/>
      <field name="airway_low" label="Airway resistance, lower end of the 95 % interval" symbol="Raw low"/>
      <field name="airway_high" label="Airway resistance, upper end of the 95 % interval" symbol="Raw high"/>
      <field name="airway_sd" label="Airway resistance, SD" symbol="Raw SD" digits="2"/>
      <field name="tissue_resistance" label="Tissue resistance" symbol="Rti"/>
      <field name="tissue_sd" label="Tissue resistance, SD" symbol="Rti SD" digits="2"/>
      <field name="rint" label="Interrupter resistance" symbol="Rint"/>
      <field name="residual_over_noise" label="Residual over noise" digits="2"/>
      <field name="rejected" label="Rejected occlusions" symbol="Rejected"/>
    </analysis>
  </extension>
</plugin>
