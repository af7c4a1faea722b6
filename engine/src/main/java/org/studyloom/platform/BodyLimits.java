package org.studyloom.platform;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Type;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Refuses a request body over its route's limit, whether or not the request declares a length. */
@ControllerAdvice
class BodyLimits extends RequestBodyAdviceAdapter {
    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage request,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        BodyLimit stated = parameter.getMethodAnnotation(BodyLimit.class);
        int megabytes = stated == null ? 1 : stated.megabytes();
        int limit = megabytes * 1024 * 1024;
        if (request.getHeaders().getContentLength() <= limit) {
            // The turn comes first, so that a request which waits for it holds little memory.
            InputStream in = request.getBody();
            byte[] start = in.readNBytes(LargeFiles.LARGE_BYTES + 1);
            LargeFiles.takeTurnFor(start.length);
            byte[] body = start.length <= LargeFiles.LARGE_BYTES
                    ? start
                    : new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(limit + 1);
            if (body.length <= limit) {
                return new ReadBody(new ByteArrayInputStream(body), request.getHeaders());
            }
        }
        throw Refusal.tooLarge("The request is larger than the limit of " + megabytes + " MB.");
    }

    private record ReadBody(InputStream getBody, HttpHeaders getHeaders) implements HttpInputMessage {}
}
