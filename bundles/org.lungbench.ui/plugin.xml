<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="views" name="Views" schema="schema/views.exsd"/>
  <extension-point id="editors" name="Editors" schema="schema/editors.exsd"/>
  <extension-point id="actions" name="Actions" schema="schema/actions.exsd"/>
  <extension point="org.lungbench.cli.commands">
    <command id="gui" name="Open the workbench" class="org.lungbench.ui.internal.GuiCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="view" name="A view of the workbench" requires="org.lungbench.core,org.lungbench.ui,org.lungbench.plots"
        class="org.lungbench.ui.internal.Kinds$Views"/>
    <kind id="editor" name="An editor of the workbench, for a kind of file" requires="org.lungbench.core,org.lungbench.ui"
        class="org.lungbench.ui.internal.Kinds$EditorTypes"/>
    <kind id="action" name="An item of the workbench's menus" requires="org.lungbench.core,org.lungbench.ui"
        class="org.lungbench.ui.internal.Kinds$Actions"/>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="lungbench.navigator" name="Navigator" order="1" perspective="*" area="left" icon="folder"
        class="org.lungbench.ui.internal.views.NavigatorView$Factory"/>
    <view id="lungbench.settings" name="Settings" order="2" perspective="*" area="right" icon="settings"
        class="org.lungbench.ui.internal.views.SettingsView"/>
    <view id="lungbench.progress" name="Progress" order="70" area="bottom"
        class="org.lungbench.ui.internal.views.ProgressView$Factory"/>
    <view id="lungbench.log" name="Log" order="71" area="bottom"
        class="org.lungbench.ui.internal.views.LogView"/>
    <view id="plugins" name="Plug-ins" order="90" area="editors" icon="plugin"
        class="org.lungbench.ui.internal.views.PluginsView$Factory"/>
    <view id="lungbench.manual" name="Manual" order="91" area="editors" icon="information"
        class="org.lungbench.ui.internal.views.ManualView"/>
  </extension>
</plugin>
