package org.studyloom.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.security.web.util.matcher.IpAddressMatcher;
import org.springframework.web.filter.OncePerRequestFilter;
import org.studyloom.platform.Refusal;

/**
 * Gives a request the address of its real sender. {@code X-Forwarded-For} is read from the right and only through listed
 * proxies, since a caller can write anything to the left of what the first of them adds.
 */
class TrustedProxies extends OncePerRequestFilter {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final String V4 = OCTET + "(?:\\." + OCTET + "){3}";
    private static final String V6 = "[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,44}";
    /** Some proxies add the caller's port. */
    private static final Pattern HOP =
            Pattern.compile("(" + V4 + ")(?::\\d+)?|\\[(" + V6 + ")](?::\\d+)?|(" + V6 + ")");

    private final List<IpAddressMatcher> proxies;

    TrustedProxies(List<String> ranges) {
        proxies = ranges.stream().map(String::strip).map(TrustedProxies::range).toList();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String sender = sender(request.getRemoteAddr(), Collections.list(request.getHeaders("X-Forwarded-For")));
        chain.doFilter(
                new HttpServletRequestWrapper(request) {
                    @Override
                    public String getRemoteAddr() {
                        return sender;
                    }
                },
                response);
    }

    private String sender(String peer, List<String> headers) {
        String[] hops = String.join(",", headers).split(",", -1);
        String sender = peer;
        for (int i = hops.length - 1; i >= 0 && isProxy(sender); i--) {
            Optional<String> next = literal(hops[i].strip());
            if (next.isEmpty()) {
                break;
            }
            sender = next.get();
        }
        return sender;
    }

    private boolean isProxy(String address) {
        return proxies.stream().anyMatch(proxy -> proxy.matches(address));
    }

    /** Empty for anything but an IP address, so that no name in a header is ever looked up. */
    private static Optional<String> literal(String hop) {
        Matcher parts = HOP.matcher(hop);
        if (!parts.matches()) {
            return Optional.empty();
        }
        if (parts.group(1) != null) {
            return Optional.of(parts.group(1));
        }
        try {
            String six = parts.group(2) == null ? parts.group(3) : parts.group(2);
            return Optional.of(InetAddress.getByName("[" + six + "]").getHostAddress());
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    private static IpAddressMatcher range(String text) {
        Refusal refusal = Refusal.invalid(
                "studyloom.web.trusted-proxies",
                "\"" + text + "\" is not an IP address or a range such as 10.0.0.0/8.");
        if (literal(text.replaceFirst("/\\d{1,3}$", "")).isEmpty()) {
            throw refusal;
        }
        try {
            return new IpAddressMatcher(text);
        } catch (IllegalArgumentException e) {
            throw refusal;
        }
    }
}
