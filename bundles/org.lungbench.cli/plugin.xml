<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="commands" name="Commands" schema="schema/commands.exsd"/>
  <extension-point id="kinds" name="Kinds of plug-in" schema="schema/kinds.exsd"/>
</plugin>
