"""A small client over libpq, which is present wherever psql is."""

import ctypes
import ctypes.util
import json
import re
from ctypes import c_char_p, c_int, c_uint, c_void_p

_library = ctypes.CDLL(ctypes.util.find_library('pq') or 'libpq.so.5')
_NoticeReceiver = ctypes.CFUNCTYPE(None, c_void_p, c_void_p)


def _bind(name, result, *arguments):
    function = getattr(_library, name)
    function.restype, function.argtypes = result, arguments
    return function


_connect = _bind('PQconnectdb', c_void_p, c_char_p)
_status = _bind('PQstatus', c_int, c_void_p)
_error_message = _bind('PQerrorMessage', c_char_p, c_void_p)
_set_receiver = _bind('PQsetNoticeReceiver', c_void_p,
                      c_void_p, _NoticeReceiver, c_void_p)
_finish = _bind('PQfinish', None, c_void_p)
_execute = _bind('PQexec', c_void_p, c_void_p, c_char_p)
_result_status = _bind('PQresultStatus', c_int, c_void_p)
_error_field = _bind('PQresultErrorField', c_char_p, c_void_p, c_int)
_row_count = _bind('PQntuples', c_int, c_void_p)
_column_count = _bind('PQnfields', c_int, c_void_p)
_column_type = _bind('PQftype', c_uint, c_void_p, c_int)
_is_null = _bind('PQgetisnull', c_int, c_void_p, c_int, c_int)
_value = _bind('PQgetvalue', c_char_p, c_void_p, c_int, c_int)
_clear = _bind('PQclear', None, c_void_p)

_CONNECTION_OK = 0
_COMMAND_OK, _TUPLES_OK = 1, 2


def _point(text):
    return tuple(map(float, text.strip('()').split(',')))


def _lseg(text):
    return tuple(map(_point, re.findall(r'\(.*?\)', text)))


def _integers(text):
    return json.loads(f'[{text[1:-1]}]')


# By type OID. Values of other types stay text.
_PARSERS = {16: 't'.__eq__, 20: int, 21: int, 23: int, 114: json.loads,
            600: _point, 601: _lseg, 701: float,
            1007: _integers, 1016: _integers}


def _field(result, code):
    return (_error_field(result, ord(code)) or b'').decode()


class ServerError(Exception):
    def __init__(self, message, sqlstate='', hint='', context=''):
        super().__init__(f'{sqlstate} {message}')
        self.message, self.sqlstate = message, sqlstate
        self.hint, self.context = hint, context


class Notice(str):
    """The message of a notice or a warning, with its other fields."""

    def __new__(cls, result):
        notice = super().__new__(cls, _field(result, 'M'))
        notice.level, notice.detail, notice.hint = (_field(result, code)
                                                    for code in 'VDH')
        return notice


def literal(text):
    """An SQL string literal."""
    return "'" + str(text).replace("'", "''") + "'"


class Session:
    """One connection. Keywords override the PG* environment variables."""

    def __init__(self, **keywords):
        self.keywords = keywords
        self.notices = []
        self._connection = _connect(' '.join(
            f"{key}='{value}'" for key, value
            in dict(keywords, client_encoding='UTF8').items()).encode())
        if _status(self._connection) != _CONNECTION_OK:
            raise ServerError(_error_message(self._connection).decode())
        self._receiver = _NoticeReceiver(
            lambda _, notice: self.notices.append(Notice(notice)))
        _set_receiver(self._connection, self._receiver, None)

    def close(self):
        _finish(self._connection)
        self._connection = None

    def run(self, sql):
        """The rows of the last statement, as tuples."""
        result = _execute(self._connection, sql.encode())
        try:
            if _result_status(result) not in (_COMMAND_OK, _TUPLES_OK):
                raise ServerError(_error_message(self._connection).decode(),
                                  *(_field(result, code) for code in 'CHW'))
            parsers = [_PARSERS.get(_column_type(result, column), str)
                       for column in range(_column_count(result))]
            return [tuple(None if _is_null(result, row, column)
                          else parse(_value(result, row, column).decode())
                          for column, parse in enumerate(parsers))
                    for row in range(_row_count(result))]
        finally:
            _clear(result)

    def column(self, sql):
        return [value for value, in self.run(sql)]

    def value(self, sql):
        value, = self.column(sql)
        return value

    def plan(self, sql, options='COSTS OFF'):
        return '\n'.join(self.column(f'EXPLAIN ({options}) {sql}'))

    def error(self, sql):
        """The error that the statement raises, or None."""
        try:
            self.run(sql)
        except ServerError as error:
            return error
        return None

    def sqlstate(self, sql):
        """The SQLSTATE of the statement; 00000 is success."""
        error = self.error(sql)
        return error.sqlstate if error else '00000'

    def create_table(self, name, columns, rows):
        """Replace a table with one that holds these rows, in this order."""
        values = ','.join(
            '(' + ','.join('NULL' if value is None else literal(value)
                           for value in row) + ')' for row in rows)
        self.run(f'DROP TABLE IF EXISTS {name};'
                 f'CREATE TABLE {name} ({columns});'
                 f'INSERT INTO {name} VALUES {values}')
