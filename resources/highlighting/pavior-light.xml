<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="pavior-light" name="Pavior Light" version="1.0">
  <metadata><property name="variant">light</property></metadata>

  <style name="text" foreground="#22262b" background="#ffffff"/>
  <style name="cursor" foreground="#22262b"/>
  <style name="line-numbers" foreground="#a9aeb5" background="#ffffff"/>
  <style name="current-line-number" foreground="#6a717a" background="#ffffff"/>
  <style name="bracket-match" background="#dbe7f5" bold="true"/>

  <style name="pavior:comment" foreground="#6a717a"/>
  <style name="pavior:keyword" foreground="#7a3ba3" bold="true"/>
  <style name="pavior:function" foreground="#0b7078"/>
  <style name="pavior:option" foreground="#0b7078"/>
  <style name="pavior:number" foreground="#1a5fb4"/>
  <style name="pavior:constant" foreground="#1a5fb4" bold="true"/>
  <style name="pavior:relation" foreground="#b34e00" bold="true"/>
  <style name="pavior:string" foreground="#26753a"/>
</style-scheme>
