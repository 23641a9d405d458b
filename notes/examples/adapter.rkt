#lang racket/base
;; Lets the grader ask a `run` that takes FLANG as a string. The file need not provide it.
;;   calc grade --stage 3 --without iszero,if --to flang -- racket adapter.rkt flang.rkt
(define file (path->complete-path (vector-ref (current-command-line-arguments) 0)))
(define answers (current-output-port))
(current-output-port (current-error-port)) ; What the file prints is no answer.
(dynamic-require file #f)
(define run (eval 'run (module->namespace file)))

;; Such a `run` often refuses to return a function, and says "non-number".
(define (failure problem)
  (if (regexp-match? #rx"^run: .*non-number" (exn-message problem)) "<closure>" "error"))

(for ([program (in-lines)])
  (displayln (with-handlers ([exn:fail? failure])
               (define result (run program))
               (if (number? result) result "<closure>"))
             answers))
