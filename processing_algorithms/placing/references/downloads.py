"""Requests through QGIS's network manager: two at a time, and repeated if a fault may pass."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from typing import Any, NamedTuple

from qgis.core import QgsApplication, QgsDataSourceUri, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QByteArray, QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ....geodesy.messages import tr
from .xml_documents import exception_text

#: Of one run to one service. A Bavarian sheet takes about 6 from a WMS, and 130 from a tile server.
MOST_REQUESTS = 20_000
#: Seconds before the second and the third attempt.
RETRY_DELAYS = (1.0, 3.0)
#: Attempts at a service that says when to come back, and the seconds that it may ask for.
_MOST_ATTEMPTS, _LONGEST_WAIT = 6, 120
_MOST_BYTES = 64_000_000
_PASSING = (408, 425, 429, 500, 502, 503, 504)
#: Shared by all runs in this QGIS.
_connections = threading.BoundedSemaphore(2)


class ServiceFault(Exception):
    """The message says what a service did, without naming it."""

    def __init__(self, reason: str, may_pass: bool = False) -> None:
        super().__init__(reason)
        self.may_pass = may_pass


def check_requests(count: int) -> None:
    if count > MOST_REQUESTS:
        raise ServiceFault(
            tr(
                "It would take more than {limit} requests. Align fewer sheets at a time, or search "
                "a smaller area."
            ).format(limit=MOST_REQUESTS)
        )


class _Attempt(NamedTuple):
    key: Any
    url: str
    number: int = 1


class Downloader:
    def __init__(self, uri: QgsDataSourceUri, check: Callable[[], None]) -> None:
        """`uri` is the layer's source, with its login. `check` raises to cancel."""
        self._uri, self._check = uri, check
        self._resume_at, self._requests = 0.0, 0
        self._failure: tuple[str, bool] | None = None

    def download(
        self, urls: Mapping[Any, str], read: Callable[[bytes], Any], may_lack: bool = False
    ) -> Generator[tuple[Any, Any], None, None]:
        """Yield each key with what `read` makes of its answer. Close the iterator after use.

        With `may_lack`, what the service does not have is None. `read` may raise ServiceFault.
        After a fault that has lasted, the service is not asked again.
        """
        if urls and self._failure:
            raise ServiceFault(*self._failure)
        check_requests(self._requests + len(urls))
        self._requests += len(urls)
        waiting = deque(_Attempt(*each) for each in urls.items())
        running: dict[QNetworkReply, _Attempt] = {}
        loop, timer = QEventLoop(), QTimer()
        timer.timeout.connect(loop.quit)
        timer.start(100)
        try:
            while waiting or running:
                self._check()
                while waiting and time.monotonic() >= self._resume_at:
                    request = self._request(waiting[0].url)
                    if not _connections.acquire(blocking=False):
                        break
                    reply = QgsNetworkAccessManager.instance().get(request)
                    running[reply] = waiting.popleft()
                    reply.finished.connect(loop.quit)
                    self._authorize(reply)
                if not any(reply.isFinished() for reply in running):
                    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
                if any(reply.bytesAvailable() > _MOST_BYTES for reply in running):
                    reason = tr("Its answer has more than {limit} MB.")
                    raise ServiceFault(reason.format(limit=_MOST_BYTES // 10**6))
                for reply in [each for each in running if each.isFinished()]:
                    attempt = running.pop(reply)
                    try:
                        data = _content(reply, may_lack)
                        result = None if data is None else read(data)
                    except ServiceFault as fault:
                        self._postpone(attempt, fault, _retry_after(reply))
                        waiting.appendleft(attempt._replace(number=attempt.number + 1))
                        continue
                    finally:
                        _release(reply)
                    yield attempt.key, result
        except ServiceFault as fault:
            self._failure = str(fault), fault.may_pass
            raise
        finally:
            timer.stop()
            for reply in running:
                _release(reply)

    def _postpone(self, attempt: _Attempt, fault: ServiceFault, asked: float | None) -> None:
        """Hold back all requests for a while, or give up."""
        most = len(RETRY_DELAYS) + 1 if asked is None else _MOST_ATTEMPTS
        if not fault.may_pass or attempt.number >= most:
            raise fault
        if asked is not None and asked > _LONGEST_WAIT:
            reason = tr("It is busy, and asks to be left alone for {minutes:.0f} minutes.")
            raise ServiceFault(reason.format(minutes=asked / 60), True)
        delay = RETRY_DELAYS[attempt.number - 1] if asked is None else asked
        self._resume_at = max(self._resume_at, time.monotonic() + delay)

    def _request(self, url: str) -> QNetworkRequest:
        uri, request, names = self._uri, QNetworkRequest(QUrl(url)), QNetworkRequest.Attribute
        redirects = QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy
        request.setAttribute(names.RedirectPolicyAttribute, redirects)
        # QGIS's own cache would keep a second copy, and hand out an error or a blank again.
        uncached = QNetworkRequest.CacheLoadControl.AlwaysNetwork
        request.setAttribute(names.CacheLoadControlAttribute, uncached)
        request.setAttribute(names.CacheSaveControlAttribute, False)
        if uri.param("referer"):
            request.setRawHeader(b"Referer", uri.param("referer").encode())
        if hasattr(uri, "httpHeaders"):  # from QGIS 3.26
            uri.httpHeaders().updateNetworkRequest(request)
        if uri.authConfigId():
            done = QgsApplication.authManager().updateNetworkRequest(request, uri.authConfigId())
            is_done, request = done if isinstance(done, tuple) else (done, request)
            if not is_done:
                raise ServiceFault(tr("QGIS cannot provide the login that is saved for it."))
        elif uri.password():
            login = QByteArray(f"{uri.username()}:{uri.password()}".encode()).toBase64()
            request.setRawHeader(b"Authorization", b"Basic " + login.data())
        return request

    def _authorize(self, reply: QNetworkReply) -> None:
        if self._uri.authConfigId():
            QgsApplication.authManager().updateNetworkReply(reply, self._uri.authConfigId())


def _release(reply: QNetworkReply) -> None:
    if not reply.isFinished():
        reply.abort()
    reply.deleteLater()
    _connections.release()


def _content(reply: QNetworkReply, may_lack: bool) -> bytes | None:
    errors, error = QNetworkReply.NetworkError, reply.error()
    status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute) or 0
    data = reply.readAll().data() if reply.isOpen() else b""
    complaint = exception_text(data)
    is_empty = error == errors.NoError and not data
    if may_lack and (is_empty or error == errors.ContentNotFoundError or "OutOfRange" in complaint):
        return None
    if complaint:
        reason = tr("It reports an error: {text}").format(text=complaint)
        raise ServiceFault(reason, status in _PASSING)
    if status in (401, 403):
        reason = tr(
            "It refuses access. A password is not kept with the results: choose the layer again, "
            "or save its login in QGIS's authentication settings."
        )
        raise ServiceFault(reason)
    if status >= 400:
        reason = tr("It answers with the HTTP status {status}.").format(status=status)
        raise ServiceFault(reason, status in _PASSING)
    if error in (errors.OperationCanceledError, errors.TimeoutError):
        raise ServiceFault(tr("It does not answer in time."), True)
    if error != errors.NoError:
        # Qt's text may quote the URL, with a key in it.
        cause = reply.errorString().replace(reply.url().toString(), reply.url().host())
        raise ServiceFault(tr("It cannot be reached: {cause}.").format(cause=cause), True)
    if is_empty:
        raise ServiceFault(tr("Its answer is empty."), True)
    return data


def _retry_after(reply: QNetworkReply) -> float | None:
    """The seconds that a service asks to wait, which it gives as a number or as a date."""
    text = reply.rawHeader(b"Retry-After").data().decode("ascii", "replace").strip()
    if text.isdigit():
        return float(text)
    with suppress(ValueError, OverflowError):
        if date := parsedate_tz(text):
            return max(mktime_tz(date) - time.time(), 0.0)
    return None
