; The texts of the installer and the check. The German and French ones are model-translated.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
!insertmacro MUI_LANGUAGE French

!macro Text NAME ENGLISH GERMAN FRENCH
  LangString ${NAME} ${LANG_ENGLISH} "${ENGLISH}"
  LangString ${NAME} ${LANG_GERMAN} "${GERMAN}"
  LangString ${NAME} ${LANG_FRENCH} "${FRENCH}"
!macroend

!insertmacro Text Welcome "This adds Respline to GIMP 3, for you alone." \
  "Respline wird zu GIMP 3 hinzugefügt, nur für Sie." \
  "Respline va être ajouté à GIMP 3, pour vous seul."
!insertmacro Text Finished "Restart GIMP, and look for Respline in the Image menu." \
  "Starten Sie GIMP neu. Respline steht im Menü Bild." \
  "Relancez GIMP : Respline se trouve dans le menu Image."
!insertmacro Text NoGimp "GIMP 3 has no folder yet. Start GIMP 3 once, then run this again." \
  "GIMP 3 hat noch keinen Ordner. Starten Sie GIMP 3 einmal und dann dieses Programm erneut." \
  "GIMP 3 n’a pas encore de dossier. Lancez GIMP 3 une fois, puis relancez ce programme."
!insertmacro Text OtherProcessor "This GIMP is built for $Processor. It cannot load Respline, which is built for x64." \
  "Dieses GIMP ist für $Processor gebaut. Es kann Respline nicht laden, das für x64 gebaut ist." \
  "Ce GIMP est compilé pour $Processor. Il ne peut pas charger Respline, compilé pour x64."
!insertmacro Text CheckName "Check Respline" \
  "Respline prüfen" \
  "Vérifier Respline"
!insertmacro Text CheckNow "Have GIMP try it now" \
  "Jetzt von GIMP ausprobieren lassen" \
  "Le faire essayer par GIMP maintenant"
!insertmacro Text Checking "Each GIMP is started without windows. This can take a minute." \
  "Jedes GIMP wird ohne Fenster gestartet. Das kann eine Minute dauern." \
  "Chaque GIMP est lancé sans fenêtre. Cela peut prendre une minute."
!insertmacro Text Mend "Not everything works. The list says why." \
  "Nicht alles funktioniert. Die Liste nennt den Grund." \
  "Tout ne fonctionne pas. La liste en donne la raison."
!insertmacro Text OnlyFolder "only its folder was found." \
  "nur sein Ordner wurde gefunden." \
  "seul son dossier a été trouvé."
!insertmacro Text NoAnswer "This GIMP gave no answer:" \
  "Dieses GIMP hat nicht geantwortet:" \
  "Ce GIMP n’a pas répondu :"
!insertmacro Text StartGimp "Start it yourself once, then check again." \
  "Starten Sie es einmal selbst und prüfen Sie dann erneut." \
  "Lancez-le une fois vous-même, puis vérifiez à nouveau."
!insertmacro Text PlugInWorks "The plug-in works:" \
  "Das Plugin funktioniert:" \
  "Le greffon fonctionne :"
!insertmacro Text PlugInUntried "The plug-in is in place, but was not tried:" \
  "Das Plugin ist vorhanden, wurde aber nicht ausprobiert:" \
  "Le greffon est en place, mais n’a pas été essayé :"
!insertmacro Text PlugInMissing "The plug-in is missing:" \
  "Das Plugin fehlt:" \
  "Le greffon est absent :"
!insertmacro Text PlugInFails "The plug-in does not load:" \
  "Das Plugin wird nicht geladen:" \
  "Le greffon ne se charge pas :"
!insertmacro Text EffectsWork "The layer effects work:" \
  "Die Ebeneneffekte funktionieren:" \
  "Les effets de calque fonctionnent :"
!insertmacro Text EffectsUntried "The layer effects are in place, but were not tried:" \
  "Die Ebeneneffekte sind vorhanden, wurden aber nicht ausprobiert:" \
  "Les effets de calque sont en place, mais n’ont pas été essayés :"
!insertmacro Text EffectsMissing "The layer effects are missing:" \
  "Die Ebeneneffekte fehlen:" \
  "Les effets de calque sont absents :"
!insertmacro Text EffectsFail "The layer effects do not load, or are of another version:" \
  "Die Ebeneneffekte werden nicht geladen oder haben eine andere Version:" \
  "Les effets de calque ne se chargent pas, ou sont d’une autre version :"
!insertmacro Text InstallAgain "Install Respline again." \
  "Installieren Sie Respline erneut." \
  "Réinstallez Respline."
!insertmacro Text InstallOrAllow "Install Respline again. If this stays, see whether a virus scanner blocks the file." \
  "Installieren Sie Respline erneut. Hilft das nicht, sperrt vielleicht ein Virenscanner die Datei." \
  "Réinstallez Respline. Si cela persiste, un antivirus bloque peut-être le fichier."
