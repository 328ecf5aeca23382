<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="plugins" name="List, make, check, install and remove plug-ins"
        class="org.lungbench.manager.internal.PluginsCommand"/>
  </extension>
</plugin>
