<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Labs' products name the application by this id. -->
  <extension id="org.lungbench.cli.application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.lungbench.headless.internal.Application"/>
    </application>
  </extension>
</plugin>
