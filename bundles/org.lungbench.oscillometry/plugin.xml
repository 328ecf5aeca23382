<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="impedance" name="Impedance by forced oscillation or the optimised ventilator waveform"
        class="org.lungbench.oscillometry.internal.ImpedanceAnalysis"/>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="oostveen-2013" name="Oostveen et al. 2013, adults" method="impedance"
        class="org.lungbench.oscillometry.internal.OostveenReference"/>
  </extension>
</plugin>
