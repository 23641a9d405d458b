#lang racket/base
;; An evaluator from another course: FLANG, with no booleans and no recursion. See adapter.rkt.
(require racket/match)

(define (evaluate expr env)
  (match expr
    [(? number?) expr]
    [(? symbol?) (hash-ref env expr)]
    [(list '+ a b) (+ (evaluate a env) (evaluate b env))]
    [(list '- a b) (- (evaluate a env) (evaluate b env))]
    [(list '* a b) (* (evaluate a env) (evaluate b env))]
    [(list 'with (list x named) body) (evaluate body (hash-set env x (evaluate named env)))]
    [(list 'fun (list x) body) (lambda (value) (evaluate body (hash-set env x value)))]
    [(list 'call f argument) ((evaluate f env) (evaluate argument env))]))

(define (run text)
  (define result (evaluate (read (open-input-string text)) (hash)))
  (if (number? result) result (error 'run "the result is a non-number")))
