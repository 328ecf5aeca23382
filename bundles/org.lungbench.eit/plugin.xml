<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="eit" name="Enhanced interrupter technique: airway and tissue resistance"
        procedure="Airway and tissue resistance were estimated by fitting a lung model to the pressure and flow around the occlusions."
        benchSubject="ringing" benchValues="airway_resistance=25%" benchSeeds="2"
        class="org.lungbench.eit.internal.EitAnalysis"/>
  </extension>
</plugin>
