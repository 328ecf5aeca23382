<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="papers" name="Compute what the source papers publish, beside their figures"
        class="org.lungbench.papers.internal.PapersCommand"/>
  </extension>
</plugin>
