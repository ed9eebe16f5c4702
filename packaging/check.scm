; Has the GIMP that runs it try Respline, and then quit. The installers read its lines.
(let ((say (lambda (key value)
             (gimp-message (string-append "\nrespline-" key "=" value "\n")))))
  (say "folder" gimp-directory)
  (say "effects" (or (getenv "RESPLINE_OPERATIONS") ""))
  (catch #f
    (plug-in-respline-chart RUN-NONINTERACTIVE "chirp" 16 16)
    (say "plug-in" "works"))
  (gimp-quit 1))
