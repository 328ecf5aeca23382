<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.protocols">
    <protocol id="@id@" name="Two interruptions of a passive expiration" class="lab.example.LabProtocol"/>
  </extension>
</plugin>
