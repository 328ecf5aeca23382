<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="breaths" name="Volumes, times and pressures of each breath"
        class="org.lungbench.mechanics.internal.BreathsAnalysis"/>
    <analysis id="mechanics" name="Resistance and compliance from the equation of motion"
        class="org.lungbench.mechanics.internal.MechanicsAnalysis"/>
    <analysis id="hold" name="Plateau and static compliance from end-inspiratory pauses"
        class="org.lungbench.mechanics.internal.HoldAnalysis"/>
    <analysis id="plethysmography" name="Gas volume, effective resistance and flow limitation in a body box"
        class="org.lungbench.mechanics.internal.box.PlethysmographyAnalysis"/>
    <analysis id="spirometry" name="FEV1 and vital capacity from forced expirations"
        class="org.lungbench.mechanics.internal.box.SpirometryAnalysis"/>
  </extension>
</plugin>
