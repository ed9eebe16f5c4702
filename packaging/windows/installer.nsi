; Installs Respline for this user, in each GIMP 3 that can load it. makensis is given VERSION, FILES
; (the unpacked zip) and OUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
Name "Respline ${VERSION}"
BrandingText " "
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Respline"
ShowInstDetails show

!include MUI2.nsh
!include gimps.nsh
!define KEY "${INSTALLED}\Respline"

!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_TEXT "$(Finished)"
!define MUI_FINISHPAGE_RUN "$INSTDIR\check.exe"
!define MUI_FINISHPAGE_RUN_TEXT "$(CheckNow)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!include texts.nsh

Var Obstacle ; why nothing can be installed
Var Usable

Function Consider
  ${If} $Processor != x64
    StrCpy $Obstacle "GIMP $Version: $(OtherProcessor)"
  ${ElseIf} ${FileExists} "$Folder\*"
    StrCpy $Usable yes
  ${EndIf}
FunctionEnd

Function .onInit
  StrCpy $Obstacle "$(NoGimp)"
  !insertmacro EachGimp Consider
  ${If} $Usable == ""
    MessageBox MB_ICONSTOP $Obstacle /SD IDOK
    SetErrorLevel 1
    Quit
  ${EndIf}
FunctionEnd

; A file that GIMP has loaded cannot be deleted, but it can be renamed. ui/dialogs/effects.c does the
; same.
!macro TakeAway PATH
  System::Call "kernel32::GetTickCount() i .R0"
  ${IfThen} ${FileExists} "${PATH}" ${|} Rename "${PATH}" "${PATH}.old-$R0" ${|}
  Delete "${PATH}.old-*"
!macroend

Function Install
  ${If} $Processor != x64
    DetailPrint "GIMP $Version: $(OtherProcessor)"
  ${ElseIf} ${FileExists} "$Folder\*"
    !insertmacro TakeAway "$Folder\plug-ins\respline\respline.exe"
    SetOutPath "$Folder\plug-ins\respline"
    File /r "${FILES}/respline/*"
    !insertmacro TakeAway "$Data\gegl-0.4\plug-ins\respline.dll"
    SetOutPath "$Data\gegl-0.4\plug-ins"
    File "${FILES}/respline/operations/respline.dll"
    SetOutPath "$Data\respline\locale"
    File /r "${FILES}/respline/locale/*"
  ${EndIf}
FunctionEnd

Section
  !insertmacro EachGimp Install
  SetOutPath "$INSTDIR\manual"
  File /r "${FILES}/manual/*"
  SetOutPath $INSTDIR
  File "${FILES}/check.exe"
  CreateShortcut "$SMPROGRAMS\$(CheckName).lnk" "$INSTDIR\check.exe"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${KEY}" DisplayName "Respline"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

; $R1 and $R2 stand for %APPDATA% and %LOCALAPPDATA%. The user's presets lie beside the translations,
; and stay.
Function un.Clear
  FindFirst $2 $3 "$R1\GIMP\3.*"
  ${DoWhile} $3 != ""
    RMDir /r "$R1\GIMP\$3\plug-ins\respline"
    FindNext $2 $3
  ${Loop}
  FindClose $2
  !insertmacro TakeAway "$R2\gegl-0.4\plug-ins\respline.dll"
  RMDir /r "$R2\respline\locale"
  RMDir "$R2\respline"
FunctionEnd

; It goes by folders, as a GIMP may have been removed meanwhile.
Section Uninstall
  StrCpy $R1 $APPDATA
  StrCpy $R2 $LOCALAPPDATA
  Call un.Clear
  FindFirst $0 $1 "$LOCALAPPDATA\Packages\GIMP.*"
  ${DoWhile} $1 != ""
    StrCpy $R1 "$LOCALAPPDATA\Packages\$1\LocalCache\Roaming"
    StrCpy $R2 "$LOCALAPPDATA\Packages\$1\LocalCache\Local"
    Call un.Clear
    FindNext $0 $1
  ${Loop}
  FindClose $0
  Delete "$SMPROGRAMS\$(CheckName).lnk"
  RMDir /r "$INSTDIR\manual"
  Delete "$INSTDIR\check.exe"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  DeleteRegKey HKCU "${KEY}"
SectionEnd
