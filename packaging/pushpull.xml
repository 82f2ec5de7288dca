<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pushpull">
    <comment>pushpull design</comment>
    <sub-class-of type="application/json"/>
    <icon name="pushpull"/>
    <glob pattern="*.pushpull"/>
  </mime-type>
</mime-info>
