<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="org.lungbench.core.analyses">
    <analysis id="test-advice" name="A method with a remedy of each kind" class="org.lungbench.ui.internal.Advice">
      <field name="gulp" label="Volume of a gulp" symbol="Vg" unit="mL" digits="3"/>
    </analysis>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="test-rows" name="Rows of a lab" area="corner" closed="true" class="org.lungbench.ui.internal.LabRows"/>
  </extension>
</fragment>
