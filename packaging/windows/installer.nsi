; Installs for one user, so it needs no administrator. Takes /DVERSION, /DFILES and /DOUTPUT.
Target amd64-unicode
SetCompressor /SOLID zlib
!include LogicLib.nsh
!include WinMessages.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\plotline"
Name "plotline ${VERSION}"
OutFile "${OUTPUT}"
RequestExecutionLevel user
ManifestDPIAware true
InstallDir "$LOCALAPPDATA\Programs\plotline"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

Page directory
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

; Adds the folder to the user's PATH, or removes it. The installer's own strings would cut the PATH
; at 1024 characters, so it stays in a buffer ($5), with a semicolon at each end.
!macro EditPath action
    System::Call 'advapi32::RegCreateKeyW(p 0x80000001, w "Environment", *p .r1)'
    System::Call 'advapi32::RegQueryValueExW(p r1, w "Path", p 0, *i .r2, p 0, *i .r3) i .r4'
    ${If} $4 = 2 ; There is none yet.
        StrCpy $2 2 ; REG_EXPAND_SZ
        StrCpy $3 0
        StrCpy $4 0
    ${EndIf}
    IntOp $0 $3 + 4096
    System::Alloc $0
    Pop $5
    IntPtrOp $6 $5 + 2
    System::Call 'kernel32::lstrcpyW(p r5, w ";")'
    ${If} $3 > 0
        System::Call 'advapi32::RegQueryValueExW(p r1, w "Path", p 0, p 0, p r6, *i r3) i .r4'
    ${EndIf}
    System::Call 'kernel32::lstrlenW(p r6) i .r0'
    ${If} $0 > 0
        System::Call 'kernel32::lstrcatW(p r5, w ";")'
    ${EndIf}

    StrCpy $9 ";$INSTDIR;"
    System::Call 'shlwapi::StrStrIW(p r5, w r9) p .r7'
    !if ${action} == add
        ${If} $7 P= 0
            StrCpy $9 "$INSTDIR;"
            System::Call 'kernel32::lstrcatW(p r5, w r9)'
        ${EndIf}
    !else
        ${If} $7 P<> 0
            StrLen $0 "$INSTDIR;"
            IntOp $0 $0 * 2
            IntPtrOp $8 $7 + $0
            !insertmacro SizeOf $8
            System::Call 'kernel32::RtlMoveMemory(p r7, p r8, p r0)'
        ${EndIf}
    !endif

    !insertmacro SizeOf $5
    IntOp $0 $0 - 4
    IntPtrOp $8 $5 + $0
    System::Call '*$8(&i2 0)' ; Drops the last semicolon.
    !insertmacro SizeOf $6
    ${If} $4 <> 0
        DetailPrint "The PATH cannot be read, so it is left as it is."
    ${ElseIf} $0 = 2
        DeleteRegValue HKCU Environment Path
    ${Else}
        System::Call 'advapi32::RegSetValueExW(p r1, w "Path", i 0, i r2, p r6, i r0)'
    ${EndIf}
    System::Free $5
    System::Call 'advapi32::RegCloseKey(p r1)'
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 STR:Environment /TIMEOUT=2000
!macroend

; Puts in $0 how many bytes a string takes, with its end.
!macro SizeOf pointer
    System::Call 'kernel32::lstrlenW(p ${pointer}) i .r0'
    IntOp $0 $0 + 1
    IntOp $0 $0 * 2
!macroend

Section
    SetOutPath $INSTDIR
    File /r "${FILES}/*"
    WriteUninstaller $INSTDIR\uninstall.exe
    CreateShortcut $SMPROGRAMS\plotline.lnk $INSTDIR\plotline.exe "serve --open"
    WriteRegStr HKCU "${ENTRY}" DisplayName plotline
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
    !insertmacro EditPath add
SectionEnd

; Removes only the files that were installed. Profiles and unfinished plots stay.
Section Uninstall
    ClearErrors
    Delete $INSTDIR\plotline.exe
    ${If} ${Errors}
        MessageBox MB_ICONSTOP "plotline is running. Close it, then try again." /SD IDOK
        Abort
    ${EndIf}
    !include "${FILES}.removal.nsh"
    Delete $INSTDIR\uninstall.exe
    RMDir $INSTDIR
    Delete $SMPROGRAMS\plotline.lnk
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro EditPath remove
SectionEnd
