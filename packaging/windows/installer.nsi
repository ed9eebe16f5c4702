; Installs Respline for this user, in each of GIMP 3's folders. makensis is given VERSION, FILES (the
; unpacked zip) and OUT.
Target amd64-unicode
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "Respline ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Respline"
ShowInstDetails show

!include LogicLib.nsh
!include MUI2.nsh
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Respline"
!define OPERATIONS "$LOCALAPPDATA\gegl-0.4\plug-ins"

!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_TEXT "$(Finished)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
!insertmacro MUI_LANGUAGE French

LangString Welcome ${LANG_ENGLISH} "This adds Respline to GIMP 3, for you alone. Please close GIMP first."
LangString Welcome ${LANG_GERMAN} "Respline wird zu GIMP 3 hinzugefügt, nur für Sie. Bitte beenden Sie zuerst GIMP."
LangString Welcome ${LANG_FRENCH} "Respline va être ajouté à GIMP 3, pour vous seul. Veuillez d’abord fermer GIMP."
LangString Finished ${LANG_ENGLISH} "Start GIMP, and look for Respline in the Image menu."
LangString Finished ${LANG_GERMAN} "Starten Sie GIMP. Respline steht im Menü Bild."
LangString Finished ${LANG_FRENCH} "Lancez GIMP : Respline se trouve dans le menu Image."
LangString NoGimp ${LANG_ENGLISH} "GIMP 3 has no folder yet. Start GIMP 3 once, then run this again."
LangString NoGimp ${LANG_GERMAN} "GIMP 3 hat noch keinen Ordner. Starten Sie GIMP 3 einmal und dann dieses Programm erneut."
LangString NoGimp ${LANG_FRENCH} "GIMP 3 n’a pas encore de dossier. Lancez GIMP 3 une fois, puis relancez ce programme."

; Between these two, $2 is the place of our plug-in in one of GIMP's folders after another.
!macro EachGimp
  FindFirst $0 $1 "$APPDATA\GIMP\3.*"
  ${DoWhile} $1 != ""
    StrCpy $2 "$APPDATA\GIMP\$1\plug-ins\respline"
!macroend

!macro NextGimp
    FindNext $0 $1
  ${Loop}
  FindClose $0
!macroend

Function .onInit
  StrCpy $2 ""
  !insertmacro EachGimp
  !insertmacro NextGimp
  ${If} $2 == ""
    MessageBox MB_ICONSTOP "$(NoGimp)" /SD IDOK
    SetErrorLevel 1
    Quit
  ${EndIf}
FunctionEnd

Section
  !insertmacro EachGimp
    SetOutPath $2
    File /r "${FILES}/respline/*"
  !insertmacro NextGimp
  SetOutPath "${OPERATIONS}"
  File "${FILES}/respline/operations/respline.dll"
  SetOutPath "$LOCALAPPDATA\respline\locale"
  File /r "${FILES}/respline/locale/*"
  SetOutPath "$INSTDIR\manual"
  File /r "${FILES}/manual/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${KEY}" DisplayName "Respline"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

; The user's presets lie beside the translations, and stay.
Section Uninstall
  !insertmacro EachGimp
    RMDir /r $2
  !insertmacro NextGimp
  Delete "${OPERATIONS}\respline.dll"
  RMDir /r "$LOCALAPPDATA\respline\locale"
  RMDir "$LOCALAPPDATA\respline"
  RMDir /r "$INSTDIR\manual"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  DeleteRegKey HKCU "${KEY}"
SectionEnd
