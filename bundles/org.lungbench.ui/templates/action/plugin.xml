<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.actions">
    <action id="@id@" name="@id@" class="lab.example.LabAction"/>
  </extension>
</plugin>
