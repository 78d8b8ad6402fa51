% Twin of Nim.curry.

taken(1). taken(2). taken(3).

move(A-B, C-B) :- taken(K), K =< A, C is A - K.
move(A-B, A-C) :- taken(K), K =< B, C is B - K.

winning_move(Heaps, Next) :- move(Heaps, Next), \+ winning_move(Next, _).

bench(N, Count) :-
    findall(Next, (between(0, N, A), between(0, N, B), winning_move(A-B, Next)), Moves), length(Moves, Count).

main :- bench(10, Answer), write(Answer), nl.

:- initialization((main, halt)).
