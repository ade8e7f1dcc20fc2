<?xml version="1.0" encoding="UTF-8"?>
<simconf>
  <simulation>
    <title>Hall two &amp; the yard</title>
    <motetype><identifier>sky1</identifier></motetype>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>0.5</x><y>1.25</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>1</id></interface_config>
    </mote>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>7.5</x><y>1.25</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>2</id></interface_config>
    </mote>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>14.25</x><y>3</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>3</id></interface_config>
    </mote>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>7</x><y>8.5</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>4</id></interface_config>
    </mote>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>-3.75</x><y>6</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>5</id></interface_config>
    </mote>
    <mote>
      <interface_config>org.contikios.cooja.interfaces.Position<x>1200.5</x><y>9</y><z>0.0</z></interface_config>
      <interface_config>org.contikios.cooja.mspmote.interfaces.MspMoteID<id>6</id></interface_config>
    </mote>
  </simulation>
  <plugin>
    org.contikios.cooja.plugins.TimeLine
    <plugin_config><mote>0</mote><mote>1</mote></plugin_config>
    <z>2</z><location_x>400</location_x><bounds x="1" y="2" height="300" width="400" />
  </plugin>
</simconf>
