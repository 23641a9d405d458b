#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define columns (build-list size add1))

(define ((safe row column) queen)
  (define r (car queen))
  (define c (cdr queen))
  (not (or (= c column) (= (- c column) (- row r)) (= (- column c) (- row r)))))

(define (count row placed)
  (if (> row size)
      1
      (for/sum ([column (in-list columns)] #:when (andmap (safe row column) placed))
        (count (+ row 1) (cons (cons row column) placed)))))

(displayln (count 1 '()))
