; Has each GIMP try Respline, and says what to do where that fails. It changes nothing. The report is
; also in %TEMP%\respline-check.txt, and the exit code is 0 if all is well. makensis is given VERSION
; and OUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
Name "Respline ${VERSION}"
Caption "$(CheckName)"
BrandingText " "
OutFile "${OUT}"
ShowInstDetails show

!include MUI2.nsh
!include TextFunc.nsh
!include gimps.nsh

!define MUI_PAGE_HEADER_TEXT "$(CheckName)"
!define MUI_PAGE_HEADER_SUBTEXT "$(Checking)"
!define MUI_INSTFILESPAGE_FINISHHEADER_TEXT "$(CheckName)"
!define MUI_INSTFILESPAGE_FINISHHEADER_SUBTEXT "$Verdict"
Var Verdict
!insertmacro MUI_PAGE_INSTFILES
!include texts.nsh

Var Report
Var Usable
Var Faulty
; What GIMP has answered to check.scm.
Var Started
Var PlugIn
Var Effects

!macro Say TEXT
  SetDetailsPrint listonly
  DetailPrint "${TEXT}"
  SetDetailsPrint none
  FileWriteUTF16LE /BOM $Report "${TEXT}$\r$\n"
!macroend

; What is wrong, with which file, and what to do.
!macro Fault TEXT FILE ADVICE
  !insertmacro Say "    ${TEXT}"
  !insertmacro Say "        ${FILE}"
  !insertmacro Say "    ${ADVICE}"
  StrCpy $Faulty yes
!macroend

!macro Fine TEXT FILE
  !insertmacro Say "    ${TEXT}"
  !insertmacro Say "        ${FILE}"
!macroend

; The script comes by way of a variable, as no quotation marks would survive the command line.
Function AskGimp
  StrCpy $Started ""
  StrCpy $PlugIn ""
  StrCpy $Effects ""
  System::Call 'kernel32::SetEnvironmentVariable(t "RESPLINE_CHECK", t "$PLUGINSDIR\check.scm")'
  nsExec::Exec /TIMEOUT=300000 `"$SYSDIR\cmd.exe" /c ""$Program" -nidfc --quit \
    --batch-interpreter=plug-in-script-fu-eval -b "(load (getenv (symbol->string 'RESPLINE_CHECK)))" \
    >"$PLUGINSDIR\answers.txt" 2>&1"`
  Pop $0
  FileOpen $0 "$PLUGINSDIR\answers.txt" r
  ${Do}
    FileRead $0 $1
    ${TrimNewLines} $1 $2
    ${WordFind} $2 "=" "+1" $3
    ${If} $3 == respline-folder
      StrCpy $Started yes
    ${ElseIf} $3 == respline-plug-in
      StrCpy $PlugIn yes
    ${ElseIf} $3 == respline-effects
      StrCpy $Effects $2 "" 17
    ${EndIf}
  ${LoopUntil} $1 == ""
  FileClose $0
FunctionEnd

Function CheckPlugIn
  StrCpy $0 "$Folder\plug-ins\respline\respline.exe"
  ${If} $PlugIn == yes
    !insertmacro Fine "$(PlugInWorks)" $0
    StrCpy $Usable yes
  ${ElseIfNot} ${FileExists} $0
    !insertmacro Fault "$(PlugInMissing)" $0 "$(InstallAgain)"
  ${ElseIf} $Program == ""
    !insertmacro Fine "$(PlugInUntried)" $0
    StrCpy $Usable yes
  ${Else}
    !insertmacro Fault "$(PlugInFails)" $0 "$(InstallOrAllow)"
  ${EndIf}
FunctionEnd

Function CheckEffects
  StrCpy $0 "$Data\gegl-0.4\plug-ins\respline.dll"
  ${If} $Effects == "${VERSION}"
    !insertmacro Fine "$(EffectsWork)" $0
  ${ElseIfNot} ${FileExists} $0
    !insertmacro Fault "$(EffectsMissing)" $0 "$(InstallAgain)"
  ${ElseIf} $Program == ""
    !insertmacro Fine "$(EffectsUntried)" $0
  ${Else}
    !insertmacro Fault "$(EffectsFail)" $0 "$(InstallOrAllow)"
  ${EndIf}
FunctionEnd

Function CheckGimp
  StrCpy $Verdict "$(Mend)"
  StrCpy $PlugIn ""
  StrCpy $Effects ""
  ${If} $Program == ""
    !insertmacro Say "GIMP $Version: $(OnlyFolder)"
  ${Else}
    !insertmacro Say "GIMP $Version, $Processor: $Program"
  ${EndIf}
  ${If} $Processor != x64
    !insertmacro Say "    $(OtherProcessor)"
    Return
  ${ElseIf} $Program != ""
    Call AskGimp
    ${If} $Started == ""
      !insertmacro Fault "$(NoAnswer)" $Program "$(StartGimp)"
      Return
    ${EndIf}
  ${EndIf}
  Call CheckPlugIn
  Call CheckEffects
FunctionEnd

Section
  InitPluginsDir
  SetDetailsPrint none
  File "/oname=$PLUGINSDIR\check.scm" ../check.scm
  FileOpen $Report "$TEMP\respline-check.txt" w
  StrCpy $Verdict "$(NoGimp)"
  !insertmacro EachGimp CheckGimp
  ${If} $Usable == yes
  ${AndIf} $Faulty == ""
    StrCpy $Verdict "$(Finished)"
  ${Else}
    SetErrorLevel 1
  ${EndIf}
  !insertmacro Say ""
  !insertmacro Say $Verdict
  FileClose $Report
SectionEnd
