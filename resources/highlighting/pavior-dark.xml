<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="pavior-dark" name="Pavior Dark" version="1.0">
  <metadata><property name="variant">dark</property></metadata>

  <style name="text" foreground="#e8eaed" background="#1e1e1e"/>
  <style name="cursor" foreground="#e8eaed"/>
  <style name="line-numbers" foreground="#62666c" background="#1e1e1e"/>
  <style name="current-line-number" foreground="#989fa8" background="#1e1e1e"/>
  <style name="bracket-match" background="#34465c" bold="true"/>

  <style name="pavior:comment" foreground="#989fa8"/>
  <style name="pavior:keyword" foreground="#d3a2f2" bold="true"/>
  <style name="pavior:function" foreground="#62d0d3"/>
  <style name="pavior:option" foreground="#62d0d3"/>
  <style name="pavior:number" foreground="#85b9f7"/>
  <style name="pavior:constant" foreground="#85b9f7" bold="true"/>
  <style name="pavior:relation" foreground="#ffb066" bold="true"/>
  <style name="pavior:string" foreground="#8fd99f"/>
</style-scheme>
