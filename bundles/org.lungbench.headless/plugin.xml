<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Labs' products name the application by this id. -->
  <extension id="org.lungbench.cli.application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.lungbench.headless.internal.Application"/>
    </application>
  </extension>
  <extension point="org.lungbench.cli.commands">
    <command id="serve" name="Stay running, and answer the requests of a script"
        class="org.lungbench.headless.internal.serve.ServeCommand"/>
    <command id="completion" name="Print the script that completes commands in bash and zsh"
        class="org.lungbench.headless.internal.CompletionCommand"/>
  </extension>
</plugin>
