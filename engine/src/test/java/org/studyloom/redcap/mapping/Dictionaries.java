package org.studyloom.redcap.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Dictionaries written for the tests. */
public final class Dictionaries {
    /** In the API's layout, with only the columns that matter. */
    public static final String CLINIC = """
            field_name,form_name,field_type,field_label,select_choices_or_calculations,text_validation_type_or_show_slider_number,text_validation_min,text_validation_max,field_annotation
            subject,intake,text,Subject,,,,,
            joined,intake,text,Joined,,date_dmy,,,
            group,intake,radio,Group,"1, Usual care | 2, Training",,,,
            born,intake,text,Born,,date_mdy,,,
            mail,intake,text,Mail,,email,,,
            mobile,intake,text,Mobile,,,,,
            seen_on,tests,text,Seen on,,date_ymd,,,
            seen_at,tests,text,Seen at,,datetime_mdy,,,
            clock,tests,text,Clock,,time,,,
            correct,tests,text,Correct,,integer,0,100,
            one_place,tests,text,One place,,number_1dp,,,
            comma,tests,text,Comma,,number_comma_decimal,,,
            comma_two,tests,text,Comma two,,number_2dp_comma_decimal,,,
            free,tests,text,Free,,number,,,
            smoker,tests,yesno,Smoker,,,,,
            race,tests,checkbox,Race,"1, White, European|Aa, Other | -99, Not known",,,,
            pets,tests,checkbox,Pets,"cat, Cat | dog, Dog",,,,
            mood,tests,slider,Mood,Low | High,number,,,
            notes,tests,notes,Notes,,,,,
            total,tests,calc,Total,[correct] + 1,,,,
            shown,tests,text,Shown,,,,,@CALCTEXT([notes])
            scan,tests,file,Scan,,,,,
            """;

    private Dictionaries() {}

    public static Dictionary clinic() {
        return DictionaryFile.read(CLINIC.getBytes(UTF_8));
    }
}
