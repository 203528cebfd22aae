import itertools
import random

import numpy as np
import pytest

import crosscode as cc

H = [[2, 2, 2], [0, 4, -2]]


def test_the_whole_space_decodes_as_the_crosses_say():
    code = cc.Code(H=H, m=4)
    space = np.array(list(itertools.product(range(16), repeat=3)))
    codewords = space[~(space @ np.transpose(H) % 16).any(axis=1)]
    centre = {}
    for word, place, value in itertools.product(codewords, range(3), range(-3, 4)):
        centre[tuple((word + value * np.eye(3, dtype=int)[place]) % 16)] = word.tolist()
    result = code.decode(space, t=3)
    assert result.ok.tolist() == [tuple(word) in centre for word in space]
    assert result.codewords.tolist() == [centre.get(tuple(word), list(word)) for word in space]
    assert (code.encode(result.messages[result.ok]) == result.codewords[result.ok]).all()
    assert code.size == len(codewords) and all(word in code for word in codewords)


@pytest.mark.parametrize("m", [5, 63, 64, 65, 15_000])
def test_messages_survive_an_error(m):
    code, generator = cc.Code(cc.construct("cor17", m=m, t=3)), random.Random(m)
    messages = [[generator.getrandbits(bits) for bits in code.type] for _ in range(20)]
    sent = code.encode(messages)
    assert cc.Matrix(sent, m=m) == cc.Matrix(messages, m=m) @ code.basis
    received = sent.astype(object)
    for word in received:
        word[generator.randrange(3)] += generator.randint(-3, 3) - 2**m
    result = code.decode(received)
    assert result.ok.all() and result.messages.tolist() == messages
    assert result.codewords.dtype == sent.dtype and (result.codewords == sent).all()


@pytest.mark.parametrize("dtype", ["i1", "u1", ">i2", "u4", "i8", "u8", "f8", "O"])
def test_any_array_decodes_and_is_left_alone(dtype):
    words = np.array([[11, 2], [0, 0], [4, 2], [0, 0], [14, 0]], dtype=dtype)[::2].T
    before = words.copy()
    result = cc.Code(H=H, m=4).decode(words, t=3)
    assert result.codewords.tolist() == [[11, 7, 14], [2, 2, 0]]
    assert result.ok.tolist() == [True, False] and (words == before).all()


@pytest.mark.parametrize("word", [[11, 4, -2], (11, "t+1", 14), np.array([11, 4, 14]), "11 4 14"])
def test_one_word_gives_one_answer(word):
    result = cc.Code(H=H, m=4).decode(word, t=3)
    assert result.ok is True and result.codewords.tolist() == [11, 7, 14]


def test_another_t_gets_another_decoder():
    code = cc.Code(H=H, m=4)
    assert [code.decode([3, 0, 0], t=t).ok for t in (3, 1, 3)] == [True, False, True]


def test_a_code_given_by_rows_encodes_by_those_rows():
    g = np.array([[4, 12], [4, 4]])
    code = cc.Code(G=g, m=4)
    messages = np.array(list(itertools.product(range(-2, 5), repeat=2)))
    words = code.encode(messages)
    assert (words == messages @ g % 16).all()
    assert (code.decode(words + np.array([0, 3]), t=3).messages @ g % 16 == words).all()


@pytest.mark.parametrize("m", [4, 70])
def test_no_words_and_no_digits(m):
    code = cc.Code(H=np.eye(2, dtype=int), m=m)
    assert code.encode(np.empty((3, 0), dtype=int)).tolist() == [[0, 0]] * 3
    assert code.encode([]).tolist() == [0, 0]
    assert code.decode([[0, 1]], t=1).messages.shape == (1, 0)
    for nothing in ([], np.empty((0, 2), dtype=int)):
        result = code.decode(nothing, t=1)
        assert (result.codewords.shape, result.ok.shape) == ((0, 2), (0,))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda code: code.encode([[0, 0, 0], [0, 2, 0]]), "message 1: digit 1"),
        (lambda code: code.encode([16, 0, 0]), "digit 0"),
        (lambda code: code.encode("16 0 0"), "digit 0"),
        (lambda code: code.encode([2**64, 0, 0]), "digit 0"),
        (lambda code: code.encode(np.array([-1, 0, 0])), "negative"),
        (lambda code: code.encode([0, 0]), "3 entries, but this has 2"),
        (lambda code: code.decode(np.zeros((3, 2), dtype=int), t=3), "3 entries, but this has 2"),
        (lambda code: code.decode(np.zeros(6, dtype=int), t=3), "but this has 6"),
        (lambda code: code.decode(np.full((1, 3), 0.5), t=3), "not an integer"),
        (lambda code: code.decode(cc.Matrix([[0, 0, 0]], m=5), t=3), "m = 5"),
        (lambda code: code.decode([0, 0, 0], t=4), "does not correct t = 4"),
        (lambda code: code.decode([0, 0, 0], t=-1), "at least 1"),
        (lambda code: code.decode([0, 0, 0]), "magnitude is missing"),
        (lambda code: cc.Code(H=code.H, G=code.G), "exactly one"),
    ],
)
def test_bad_vectors_are_refused(call, cause):
    with pytest.raises(cc.Error, match=cause):
        call(cc.Code(H=H, m=4))


def test_a_negative_digit_is_refused_where_it_would_wrap_to_a_valid_one():
    code = cc.Code(cc.construct("cor17", m=64, t=3))
    with pytest.raises(cc.Error, match="negative"):
        code.encode(np.array([-1, 0, 0]))
