<?xml version="1.0" encoding="utf-8"?>
<manifest>
  <!-- The build sets the version and lists the .resx files. A later version may not drop a property or add a required one. -->
  <control namespace="PolyKit" constructor="PolyLookup" version="0.0.0" control-type="standard"
    display-name-key="PcfControlPolyLookup" description-key="PcfControlPolyLookupHelp">
    <external-service-usage enabled="false" />
    <type-group name="text">
      <type>SingleLine.Text</type>
      <type>SingleLine.TextArea</type>
      <type>Multiple</type>
    </type-group>
    <property name="boundField" usage="bound" of-type-group="text" required="true"
      display-name-key="PcfBoundField" description-key="PcfBoundFieldHelp" />
    <property name="relationshipType" usage="input" of-type="Enum" required="true"
      display-name-key="PcfRelationshipType" description-key="PcfRelationshipTypeHelp">
      <value name="ManyToMany" display-name-key="PcfValueManyToMany" default="true">0</value>
      <value name="Custom" display-name-key="PcfValueCustom">1</value>
      <value name="Connection" display-name-key="PcfValueConnection">2</value>
    </property>
    <property name="relationship" usage="input" of-type="SingleLine.Text" required="true"
      display-name-key="PcfRelationship" description-key="PcfRelationshipHelp" />
    <property name="relationship2" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfRelationship2" description-key="PcfRelationship2Help" />
    <property name="outputSelected" usage="input" of-type="Enum" required="true"
      display-name-key="PcfOutputSelected" description-key="PcfOutputSelectedHelp">
      <value name="No" display-name-key="PcfValueNo" default="true">0</value>
      <value name="Yes" display-name-key="PcfValueYes">1</value>
    </property>
    <property name="outputField" usage="bound" of-type-group="text" required="false"
      display-name-key="PcfOutputField" description-key="PcfOutputFieldHelp" />
    <property name="lookupView" usage="input" of-type-group="text" required="false"
      display-name-key="PcfLookupView" description-key="PcfLookupViewHelp" />
    <property name="itemLimit" usage="input" of-type="Whole.None" required="false"
      display-name-key="PcfItemLimit" description-key="PcfItemLimitHelp" />
    <property name="showIcon" usage="input" of-type="Enum" required="false"
      display-name-key="PcfShowIcon" description-key="PcfShowIconHelp">
      <value name="None" display-name-key="PcfValueNone" default="true">0</value>
      <value name="EntityIcon" display-name-key="PcfValueEntityIcon">1</value>
      <value name="RecordImage" display-name-key="PcfValueRecordImage">2</value>
    </property>
    <property name="allowQuickCreate" usage="input" of-type="Enum" required="false"
      display-name-key="PcfAllowQuickCreate" description-key="PcfAllowQuickCreateHelp">
      <value name="No" display-name-key="PcfValueNo" default="true">0</value>
      <value name="Yes" display-name-key="PcfValueYes">1</value>
    </property>
    <property name="tagAction" usage="input" of-type="Enum" required="false"
      display-name-key="PcfTagAction" description-key="PcfTagActionHelp">
      <value name="None" display-name-key="PcfValueNone" default="true">0</value>
      <value name="OpenInline" display-name-key="PcfValueOpenInline">1</value>
      <value name="OpenDialog" display-name-key="PcfValueOpenDialog">2</value>
      <value name="OpenInlineIntersect" display-name-key="PcfValueOpenInlineIntersect">3</value>
      <value name="OpenDialogIntersect" display-name-key="PcfValueOpenDialogIntersect">4</value>
    </property>
    <property name="selectedItemTemplate" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfSelectedItemTemplate" description-key="PcfSelectedItemTemplateHelp" />
    <property name="showOptionDetails" usage="input" of-type="Enum" required="false"
      display-name-key="PcfShowOptionDetails" description-key="PcfShowOptionDetailsHelp">
      <value name="Collapsed" display-name-key="PcfValueCollapsed" default="true">0</value>
      <value name="Expanded" display-name-key="PcfValueExpanded">1</value>
      <value name="Tooltip" display-name-key="PcfValueTooltip">2</value>
    </property>
    <property name="languagePackPath" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfLanguagePackPath" description-key="PcfLanguagePackPathHelp" />
    <property name="allowSelectAll" usage="input" of-type="Enum" required="false"
      display-name-key="PcfAllowSelectAll" description-key="PcfAllowSelectAllHelp">
      <value name="No" display-name-key="PcfValueNo" default="true">0</value>
      <value name="Yes" display-name-key="PcfValueYes">1</value>
    </property>
    <property name="placeholder" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfPlaceholder" description-key="PcfPlaceholderHelp" />
    <property name="connectionRole" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfConnectionRole" description-key="PcfConnectionRoleHelp" />
    <property name="connectionRoleFrom" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfConnectionRoleFrom" description-key="PcfConnectionRoleFromHelp" />
    <property name="linkValues" usage="input" of-type="Multiple" required="false"
      display-name-key="PcfLinkValues" description-key="PcfLinkValuesHelp" />
    <property name="searchColumns" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfSearchColumns" description-key="PcfSearchColumnsHelp" />
    <property name="groupBy" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfGroupBy" description-key="PcfGroupByHelp" />
    <property name="confirmRemove" usage="input" of-type="Enum" required="false"
      display-name-key="PcfConfirmRemove" description-key="PcfConfirmRemoveHelp">
      <value name="No" display-name-key="PcfValueNo" default="true">0</value>
      <value name="Yes" display-name-key="PcfValueYes">1</value>
    </property>
    <property name="helpText" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfHelpText" description-key="PcfHelpTextHelp" />
    <property name="labelPosition" usage="input" of-type="Enum" required="false"
      display-name-key="PcfLabelPosition" description-key="PcfLabelPositionHelp">
      <value name="Hidden" display-name-key="PcfValueHidden" default="true">0</value>
      <value name="Above" display-name-key="PcfValueAbove">1</value>
      <value name="Before" display-name-key="PcfValueBefore">2</value>
    </property>
    <property name="entityId" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfEntityId" description-key="PcfEntityIdHelp" />
    <property name="entityName" usage="input" of-type="SingleLine.Text" required="false"
      display-name-key="PcfEntityName" description-key="PcfEntityNameHelp" />
    <resources>
      <code path="index.ts" order="1" />
    </resources>
    <feature-usage>
      <uses-feature name="WebAPI" required="false" />
    </feature-usage>
  </control>
</manifest>
