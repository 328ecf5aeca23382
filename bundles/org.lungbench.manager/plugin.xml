<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="plugins" name="List, make, check, install and remove plug-ins"
        class="org.lungbench.manager.internal.PluginsCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="analysis" name="A method for analyze" requires="org.lungbench.core"
        class="org.lungbench.manager.internal.kinds.PlainKind:analyses"/>
    <kind id="reader" name="A file format" requires="org.lungbench.core"
        class="org.lungbench.manager.internal.kinds.ReaderKind"/>
    <kind id="algorithm" name="A way to read Rint" requires="org.lungbench.core,org.lungbench.occlusion"
        class="org.lungbench.manager.internal.kinds.PlainKind:algorithms"/>
    <kind id="writer" name="A format for --out" requires="org.lungbench.core"
        class="org.lungbench.manager.internal.kinds.WriterKind"/>
    <kind id="reference" name="Predicted values for a method" requires="org.lungbench.core"
        class="org.lungbench.manager.internal.kinds.ReferenceKind"/>
    <kind id="command" name="A command" requires="org.lungbench.core,org.lungbench.cli"
        class="org.lungbench.manager.internal.kinds.CommandKind"/>
    <kind id="kind" name="A kind of plug-in, with its own extension point" requires="org.lungbench.core,org.lungbench.cli"
        class="org.lungbench.manager.internal.kinds.PlainKind"/>
  </extension>
</plugin>
