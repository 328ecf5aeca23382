<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="@id@" name="Show how long recordings last" class="lab.example.LabCommand"/>
  </extension>
</plugin>
