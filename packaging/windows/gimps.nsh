; Finds the user's GIMPs of version 3, for the installer and the check.
!include LogicLib.nsh
!include WordFunc.nsh
!include x64.nsh

!define INSTALLED "Software\Microsoft\Windows\CurrentVersion\Uninstall"
!define FROM_STORE "Software\Classes\Local Settings\Software\Microsoft\Windows\CurrentVersion\AppModel\Repository\Packages"

; What EachGimp tells the function that it calls.
Var Version   ; such as 3.0.4
Var Program   ; empty if only the folder was found
Var Processor ; x64, ARM64 or x86. Respline loads only into the first.
Var Folder    ; the user's folder for this GIMP, which need not exist yet
Var Data      ; what it sees as %LOCALAPPDATA%

Var Visitor
Var Visited   ; their folders

; The function may use the numbered registers as it likes.
!macro EachGimp FUNCTION
  GetFunctionAddress $Visitor ${FUNCTION}
  Call VisitGimps
!macroend

Function Visit
  StrCpy $Visited "$Visited|$Folder|"
  System::Store S
  Call $Visitor
  System::Store L
FunctionEnd

; From the header of $Program, whose place is given at byte 60.
Function ReadProcessor
  System::Store S
  FileOpen $0 $Program r
  FileSeek $0 60
  FileReadWord $0 $1
  IntOp $1 $1 + 4
  FileSeek $0 $1
  FileReadWord $0 $1
  FileClose $0
  ${If} $1 = 0x8664
    StrCpy $Processor x64
  ${ElseIf} $1 = 0xAA64
    StrCpy $Processor ARM64
  ${Else}
    StrCpy $Processor x86
  ${EndIf}
  System::Store L
FunctionEnd

; GIMP's own installer, whose key is GIMP-3_is1.
!macro VisitInstalled ROOT
  ReadRegStr $Version ${ROOT} "${INSTALLED}\GIMP-3_is1" DisplayVersion
  ReadRegStr $0 ${ROOT} "${INSTALLED}\GIMP-3_is1" InstallLocation
  ${WordFind} $Version "." "+2{*" $1
  GetFullPathName $Program "$0\bin\gimp-$1.exe"
  ${If} $Program != ""
  ${AndIf} ${FileExists} $Program
    Call ReadProcessor
    StrCpy $Folder "$APPDATA\GIMP\$1"
    StrCpy $Data $LOCALAPPDATA
    Call Visit
  ${EndIf}
!macroend

; A package is named as in GIMP.43237F745459_3.0.41.0_x64__nq49gba4h4mx8. What it writes to AppData
; goes to a private copy; from GIMP 3.2 on, its own folder is exempt from that.
Function VisitStorePackage
  ${WordFind} $1 "_" "+2" $Version
  ${WordFind} $1 "_" "+3" $Processor
  ${StrFilter} $Processor "+" "" "" $2
  ${IfThen} $2 == ARM64 ${|} StrCpy $Processor $2 ${|}
  ${WordFind} $1 "_" "+1" $2
  ${WordFind} $1 "_" "-1" $3
  StrCpy $2 "$LOCALAPPDATA\Packages\$2_$3\LocalCache"
  ${WordFind} $Version "." "+2{*" $Version
  StrCpy $Program "$LOCALAPPDATA\Microsoft\WindowsApps\gimp-3.exe"
  StrCpy $Data "$2\Local"
  StrCpy $Folder "$APPDATA\GIMP\$Version"
  ${If} $Version == 3.0
    ${If} ${FileExists} "$2\Roaming\GIMP\3.0\*"
    ${OrIfNot} ${FileExists} "$Folder\*"
      StrCpy $Folder "$2\Roaming\GIMP\3.0"
    ${EndIf}
  ${EndIf}
  Call Visit
FunctionEnd

Function VisitStore
  StrCpy $0 0
  ${Do}
    EnumRegKey $1 HKCU "${FROM_STORE}" $0
    StrCpy $2 $1 20
    ${IfThen} $2 == "GIMP.43237F745459_3." ${|} Call VisitStorePackage ${|}
    IntOp $0 $0 + 1
  ${LoopUntil} $1 == ""
FunctionEnd

; A folder that none of those has claimed is of a GIMP that was unpacked somewhere, or is gone. Its
; processor is taken to be the machine's.
Function VisitOtherFolders
  StrCpy $Program ""
  StrCpy $Data $LOCALAPPDATA
  StrCpy $Processor x64
  ${IfThen} ${IsNativeARM64} ${|} StrCpy $Processor ARM64 ${|}
  FindFirst $0 $Version "$APPDATA\GIMP\3.*"
  ${DoWhile} $Version != ""
    StrCpy $Folder "$APPDATA\GIMP\$Version"
    ${WordReplace} $Visited "|$Folder|" "" "+" $1
    ${IfThen} $1 == $Visited ${|} Call Visit ${|}
    FindNext $0 $Version
  ${Loop}
  FindClose $0
FunctionEnd

Function VisitGimps
  System::Store S
  StrCpy $Visited ""
  !insertmacro VisitInstalled HKCU
  !insertmacro VisitInstalled HKLM
  Call VisitStore
  Call VisitOtherFolders
  System::Store L
FunctionEnd
