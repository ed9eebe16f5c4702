<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Respline</id>
  <extends>org.gimp.GIMP</extends>
  <name>Respline</name>
  <summary>Scale and rotate with splines, and compare kernels on your own photos</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <developer id="org.gimp.respline">
    <name>The Respline developers</name>
  </developer>
  <description>
    <p>
      Respline gives GIMP the resampling that the literature recommends: B-splines, o-Moms, Keys,
      Said's tunable kernel and least squares, in dialogs that show the result before it is made.
    </p>
  </description>
  <url type="homepage">https://example.org/respline</url>
  <releases>
    <release version="1.2.0" date="2026-12-25"/>
    <release version="1.1.0" date="2026-12-23"/>
  </releases>
</component>
