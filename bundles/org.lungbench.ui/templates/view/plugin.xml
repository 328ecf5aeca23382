<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.views">
    <view id="@id@" name="@id@" class="lab.example.LabView"/>
  </extension>
</plugin>
