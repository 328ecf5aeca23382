<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.editors">
    <editor id="model" name="Model" order="30" category="Models" perspective="Modelling" icon="model"
        class="org.lungbench.simulation.ui.internal.ModelEditor"/>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="model" name="Circuit" order="50" perspective="Modelling" area="bottom" closed="true"
        class="org.lungbench.simulation.ui.internal.PageView$CircuitView"/>
    <view id="impedance" name="Impedance" order="51" perspective="Modelling" area="bottom" closed="true"
        class="org.lungbench.simulation.ui.internal.PageView$ImpedanceView"/>
    <view id="fit" name="Fit" order="52" perspective="Modelling" area="bottom" closed="true"
        class="org.lungbench.simulation.ui.internal.PageView$FitView"/>
    <view id="design" name="Design" order="53" perspective="Modelling" area="bottom" closed="true"
        class="org.lungbench.simulation.ui.internal.PageView$DesignView"/>
  </extension>
  <extension point="org.lungbench.ui.actions">
    <action id="lungbench.new-model" name="New Model…" menu="new" order="2" keys="M1+M2+N" icon="model"
        class="org.lungbench.simulation.ui.internal.NewModel"/>
  </extension>
</plugin>
