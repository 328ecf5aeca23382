<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.views">
    <view id="station" name="Station" order="85" perspective="Station" icon="station"
        class="org.lungbench.station.ui.internal.StationView$Factory"/>
  </extension>
</plugin>
