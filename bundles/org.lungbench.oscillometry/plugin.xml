<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="impedance" name="Impedance by forced oscillation or the optimised ventilator waveform"
        measures="r5, r7, r19, r20, r5_r19, r5_r20, x5, x7, ax, resonance, elastance, delta_x5, cv"
        procedure="Impedance was the ratio of pressure to flow at each excited frequency. Following the ERS standard of 2020 (King et al.), stretches with a swallow, a closed glottis or a leak were left out."
        benchSubject="oscillated" benchValues="r5=10%, r20=10%, x5=30"
        class="org.lungbench.oscillometry.internal.ImpedanceAnalysis"/>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="oostveen-2013" name="Oostveen et al. 2013, adults" method="impedance"
        class="org.lungbench.oscillometry.internal.OostveenReference"/>
    <reference id="gochicoa-rangel-2023" name="Gochicoa-Rangel et al. 2023, from 2.7 years" method="impedance"
        class="org.lungbench.oscillometry.internal.GochicoaRangelReference"/>
  </extension>
</plugin>
