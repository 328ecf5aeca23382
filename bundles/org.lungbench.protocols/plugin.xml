<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.station.protocols">
    <protocol id="rint" name="Occlusions in quiet expiration" default="true"
        class="org.lungbench.protocols.internal.ExpiratoryOcclusions"/>
    <protocol id="end-inspiratory" name="Occlusions at the end of a ventilator's inspiration"
        class="org.lungbench.protocols.internal.EndInspiratoryOcclusions"/>
    <protocol id="ovw" name="An optimised waveform, played by the ventilator"
        class="org.lungbench.protocols.internal.WaveformPlayback"/>
    <protocol id="ovw-rint" name="An optimised waveform with occlusions in it"
        class="org.lungbench.protocols.internal.InterruptedPlayback"/>
    <protocol id="monitor" name="Recording alone" passive="true"
        class="org.lungbench.protocols.internal.Monitoring"/>
  </extension>
</plugin>
